import { sveltekit } from '@sveltejs/kit/vite';
import celltex from 'celltex/vite';

export default { plugins: [celltex({ origin: 'https://example.com' }), sveltekit()] };
