import js from '@eslint/js';

export default [
  js.configs.recommended,
  {
    rules: {
      // tsc knows the browser's names, and checks these.
      'no-undef': 'off',
      curly: 'error',
      eqeqeq: 'error',
      'prefer-const': 'error',
      'max-lines': ['error', 400],
      'max-lines-per-function': ['error', 70],
      'no-restricted-properties': [
        'error',
        ...['innerHTML', 'outerHTML', 'insertAdjacentHTML'].map((property) => ({
          property,
          message: 'Names from devices must stay text; use dom.js.',
        })),
      ],
    },
  },
];
