import celltex from 'celltex/vite';

const site = 'https://example.com';

export default { site, vite: { plugins: [celltex({ origin: site })] } };
