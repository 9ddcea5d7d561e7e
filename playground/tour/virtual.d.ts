declare module "virtual:tour" {
  export const chapters: readonly import("./model.ts").Chapter[];
  export const rejections: readonly import("./model.ts").Rejection[];
  export const audits: readonly import("./model.ts").Rejection[];
}
