/** Local views: small chains over neighbouring parts, tied by mean rates at their borders. */
@NullMarked
package org.macaw.aggregation.internal.local;

import org.jspecify.annotations.NullMarked;
