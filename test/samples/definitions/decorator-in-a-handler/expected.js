export default { exports: { n: 14 } };
