import { ChevronRight } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { useMedia } from '../shell/media.ts';
import { categoryName } from './category-name.ts';
import { generate, useGallery } from './gallery.ts';

/** In a short window they fold away to make room for candidates, until the user says otherwise. */
export function Categories({ categories }: { categories: string[] }): ReactElement {
  const category = useGallery((gallery) => gallery.category);
  const galleryIsEmpty = useGallery(({ candidates, run }) => candidates.length === 0 && !run);
  const tall = useMedia('(min-height: 860px)');
  const [wanted, setWanted] = useState<boolean>();
  const open = wanted ?? (tall || galleryIsEmpty);
  return (
    <>
      <button className="category-fold" aria-expanded={open} onClick={() => setWanted(!open)}>
        Categories
        <span className="ellipsis">{!open && category && categoryName(category)}</span>
        <ChevronRight size={13} />
      </button>
      {open && (
        <div className="categories" role="group" aria-label="Category">
          {categories.map((each) => (
            <button
              key={each}
              className="chip"
              aria-pressed={each === category}
              onClick={() => {
                // The focus would be lost with a chip that folds away.
                if (!(wanted ?? tall)) document.querySelector<HTMLElement>('.category-fold')?.focus();
                void generate(each);
              }}
            >
              {categoryName(each)}
            </button>
          ))}
        </div>
      )}
    </>
  );
}
