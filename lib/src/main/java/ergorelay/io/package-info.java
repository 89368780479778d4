/** Every file that is read or written. All parsing of text lives here. */
package ergorelay.io;
