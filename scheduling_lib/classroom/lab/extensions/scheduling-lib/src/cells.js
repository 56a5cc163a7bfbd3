// What a cell's tags and slide type mean.

const hasTag = (cell, ...tags) => tags.some(tag => cell.model.getMetadata('tags')?.includes?.(tag));
const slideType = cell => cell.model.getMetadata('slideshow')?.slide_type;

export const isAnswer = cell => hasTag(cell, 'solution', 'slip', 'proof');
export const showsCode = cell => hasTag(cell, 'show-code', 'exercise');
export const startsSlide = cell => ['slide', 'subslide', 'fragment'].includes(slideType(cell));
export const isOnSlide = cell => (startsSlide(cell) || !slideType(cell)) && !isAnswer(cell);
