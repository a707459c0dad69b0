import './viewport.css';
import { Canvas, useFrame, useThree } from '@react-three/fiber';
import { useEffect, useMemo, useState, type ReactElement, type ReactNode } from 'react';
import { NeutralToneMapping } from 'three';
import { ErrorBoundary } from '../shell/error-boundary.tsx';
import { assetOf, useDocument } from '../store/document.ts';
import { useSettings } from '../store/settings.ts';
import { hover, useView } from '../store/view.ts';
import { CameraRig } from './camera-rig.tsx';
import { FIELD_OF_VIEW } from './framing.ts';
import { Readout } from './handles.tsx';
import { pressKey } from './keys.ts';
import { Legend } from './legend.tsx';
import { useLooks } from './looks.ts';
import { Marks } from './marks.tsx';
import { loadPictures } from './pictures.ts';
import { focusQuietly, point, press } from './pointer.ts';
import { Scenery } from './scenery.ts';
import { currentSetting, watchShown } from './shown.ts';
import { Toolbar } from './toolbar.tsx';

/** The least and the most. A page that is zoomed out has fewer pixels than its layout counts. */
const PIXEL_RATIOS: [number, number] = [0.25, 2];

/** Draws a frame only when what it shows has changed, and brings the scene up to date once for each frame. */
function Drawing({ surface }: { surface: HTMLElement }): ReactElement {
  const [gl, scene, invalidate] = [
    useThree((three) => three.gl),
    useThree((three) => three.scene),
    useThree((three) => three.invalidate),
  ];
  const scenery = useMemo(() => new Scenery(gl, scene), [gl, scene]);
  const theme = useSettings((settings) => settings.shownTheme);

  useEffect(() => {
    scenery.paint();
    invalidate();
  }, [scenery, theme, invalidate]);

  useEffect(() => {
    let [shown, { options }, looks] = [
      null as ReturnType<typeof currentSetting>,
      useView.getState(),
      useLooks.getState(),
    ];
    const look = (): void => {
      const [setting, view] = [currentSetting(), useView.getState()];
      if (setting === shown && view.options === options && looks === useLooks.getState()) return;
      if (setting && setting.asset.materials !== shown?.asset.materials)
        void loadPictures(setting.asset).then((arrived) => arrived && invalidate());
      [shown, options, looks] = [setting, view.options, useLooks.getState()];
      invalidate();
    };
    look();
    return watchShown(look);
  }, [invalidate]);

  useEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    // A press may come before the frame that would have shown the last change.
    const upToDate = (): Scenery['stage']['model'] => {
      scenery.show(currentSetting(), useView.getState());
      return scenery.stage.model;
    };
    surface.addEventListener('pointerdown', (event) => press(surface, upToDate(), event), { signal, capture: true });
    surface.addEventListener('pointermove', (event) => point(surface, scenery.stage.model, event), { signal });
    surface.addEventListener('pointerleave', () => hover(null), { signal });
    surface.addEventListener('keydown', pressKey, { signal });
    surface.addEventListener('blur', () => delete surface.dataset.pressed, { signal });
    return () => {
      listening.abort();
      scenery.empty();
    };
  }, [scenery, surface]);

  useFrame(({ camera }) => {
    const setting = currentSetting();
    scenery.show(setting, useView.getState());
    gl.render(scene, setting ? scenery.cameraFor(setting.lens, camera) : camera);
  }, 1);
  return <primitive object={scenery} />;
}

/** `children` are drawn in the scene. */
export function Viewport({ children }: { children?: ReactNode }): ReactElement {
  const [surface, setSurface] = useState<HTMLElement | null>(null);
  const open = useDocument((state) => assetOf(state) !== null);
  return (
    <ErrorBoundary what="The viewport">
      <div ref={setSurface} className="viewport" role="img" aria-label="Viewport" tabIndex={open ? 0 : undefined}>
        {surface && (
          <Canvas
            frameloop="demand"
            dpr={PIXEL_RATIOS}
            shadows="percentage"
            gl={{ toneMapping: NeutralToneMapping }}
            camera={{ fov: FIELD_OF_VIEW, up: [0, 0, 1] }}
          >
            <Drawing surface={surface} />
            <CameraRig surface={surface} />
            {children}
          </Canvas>
        )}
        <Marks />
      </div>
      {open && surface && <Toolbar focusViewport={() => focusQuietly(surface)} />}
      <Legend />
      <Readout />
    </ErrorBoundary>
  );
}
