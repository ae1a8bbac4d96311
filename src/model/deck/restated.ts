/** A comment in a deck. It tells the reader of the printout that the changing loads are those of one antenna. */
export const RESTATED_LOADS = "Loads that NEC-2 has no card for are restated at each frequency";
