export default {
  rewrites: () => [{ source: '/texture([./].+)', destination: '/texture' }],
};
