const development = {
  pageExtensions: ['dev.js', 'js', 'jsx', 'ts', 'tsx'],
  rewrites: () => [{ source: '/texture([./].+)', destination: '/texture' }],
};

export default process.env.NODE_ENV === 'development' ? development : { output: 'export' };
