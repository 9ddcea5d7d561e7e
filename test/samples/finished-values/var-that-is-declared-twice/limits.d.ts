export declare const LIMIT: number;
