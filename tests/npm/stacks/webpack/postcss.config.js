module.exports = { plugins: [require('celltex/postcss')] };
