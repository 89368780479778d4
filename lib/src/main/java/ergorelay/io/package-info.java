/** Scenario files and result folders. All parsing of text lives here. */
package ergorelay.io;
