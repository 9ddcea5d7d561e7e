export default { exports: { steps: 6000 } };
