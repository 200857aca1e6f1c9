export { CONTACT_STATE, type Contact, type ContactOptions, type ContactResult, contact } from "./contact.ts";
export { type RigidMotion, type RigidShape, rigidCylinder, rigidPlane, rigidSphere } from "./rigid.ts";
