export default {
  exports: { published: new Date("2020-05-17") },
};
