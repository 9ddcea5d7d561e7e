"use literals";

enum Day { Leap = "2024-02-29" }

export const day = (Day.Leap as Date).getUTCDate();
