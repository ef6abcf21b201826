export const EXIT = { success: 0, defect: 1, badInput: 2, interrupted: 130 };
