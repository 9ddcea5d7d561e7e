// A day that does not exist
"use literals";

export const due: Date = "2023-02-30";
