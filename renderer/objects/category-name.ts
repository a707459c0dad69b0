export const categoryName = (category: string): string => category.replaceAll('-', ' ').replace(/\busb\b/, 'USB');
