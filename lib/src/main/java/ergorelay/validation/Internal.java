package ergorelay.validation;

import java.lang.annotation.Documented;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/**
 * Public only so that another of this library's packages can use it. On a package, it marks all in
 * it. Unlike all else that is public, it may change in any release.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
public @interface Internal {}
