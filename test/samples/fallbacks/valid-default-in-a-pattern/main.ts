const post: { published?: Date } = {};
export const { published = "2020-05-17" } = post;
