"use literals";

const post: { edited?: Date } = {};
export let edited: Date;
({ edited = "2001-02-03" } = post);
