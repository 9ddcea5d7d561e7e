export default { exports: { text: "#a" } };
