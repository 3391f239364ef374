export default { plugins: { '@tailwindcss/postcss': {}, 'celltex/postcss': {} } };
