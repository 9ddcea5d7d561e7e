export default { exports: { wait: 5000 } };
