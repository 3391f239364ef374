export const load = () => ({ loaded: '/texture?size=16&seed=loaded' });
