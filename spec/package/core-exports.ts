export const CORE_EXPORTS = [
  'BiwrapError',
  'around',
  'aspect',
  'biwrap',
  'compose',
  'mapResult',
  'marker',
  'memberName',
  'observe',
  'observeResult',
  'optionalArguments',
];
