/** Runs work whose imports are loaded anew. Test files share their modules, so what it changes in them is dropped again. */
export async function withFreshModules(work) {
  vi.resetModules();
  try {
    return await work();
  } finally {
    vi.resetModules();
  }
}
