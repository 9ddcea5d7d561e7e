export default {
  exports: { x: { href: "/", wait: 2000, children: [] } },
};
