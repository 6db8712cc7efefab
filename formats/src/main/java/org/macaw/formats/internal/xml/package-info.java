/** XML elements that know their place in the file. */
@NullMarked
package org.macaw.formats.internal.xml;

import org.jspecify.annotations.NullMarked;
