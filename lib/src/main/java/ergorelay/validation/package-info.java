/** Refusal of bad values by name, so that a file reader can point at the line they came from. */
package ergorelay.validation;
