const post: { published?: Date; links: URL[] } = { links: [] };
export const { published = "draft", links: [link = "no link"] } = post;
