export default { exports: { text: "& © &check; \x80 😀" } };
