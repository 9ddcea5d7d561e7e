export const later = () => import(`settings`);
