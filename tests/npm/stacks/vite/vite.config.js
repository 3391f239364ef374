import tailwindcss from '@tailwindcss/vite';
import react from '@vitejs/plugin-react';
import vue from '@vitejs/plugin-vue';
import celltex from 'celltex/vite';

export default {
  plugins: [celltex({ origin: 'https://example.com' }), react(), vue(), tailwindcss()],
};
