import node from '@astrojs/node';
import celltex from 'celltex/vite';

export default {
  output: 'server',
  adapter: node({ mode: 'standalone' }),
  vite: { plugins: [celltex({ origin: 'https://example.com', served: true })] },
};
