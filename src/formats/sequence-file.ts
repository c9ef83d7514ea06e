export async function readSequenceFile(file: string): Promise<string> {
  const { readText } = await import('./read-file.js');
  return (await readText(file)).replace(/^>.*/, '').replace(/\s/g, '');
}
