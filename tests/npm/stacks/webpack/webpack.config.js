const celltex = require('celltex/middleware');
const HtmlPlugin = require('html-webpack-plugin');
const CssPlugin = require('mini-css-extract-plugin');

const css = { loader: 'css-loader', options: { importLoaders: 1 } };

module.exports = {
  plugins: [new HtmlPlugin(), new CssPlugin()],
  module: {
    rules: [{ test: /\.css$/, use: [CssPlugin.loader, css, 'postcss-loader'] }],
  },
  devServer: { setupMiddlewares: (others) => [celltex(), ...others] },
};
