/** The build puts these files into the page as bytes. */
declare module "*.ez" {
  const bytes: Uint8Array<ArrayBuffer>;
  export default bytes;
}
declare module "*.s1p" {
  const bytes: Uint8Array<ArrayBuffer>;
  export default bytes;
}
