export const MODEL_TARGETS = {};
