package org.fastmra.data.internal;

import java.util.function.UnaryOperator;
import org.fastmra.data.Estimator;

/** An estimator that runs another and changes nothing of its result, as a cache does. */
public interface Decorator<S> extends Estimator<S> {
    Estimator<S> method();

    /** Returns the same decoration of another method. */
    Estimator<S> around(Estimator<S> other);

    /** Returns the method under any decoration. */
    static <S> Estimator<S> bare(Estimator<S> estimator) {
        return estimator instanceof Decorator<S> decorator ? bare(decorator.method()) : estimator;
    }

    /** Changes that method, and keeps the decoration. */
    static <S> Estimator<S> change(Estimator<S> estimator, UnaryOperator<Estimator<S>> change) {
        return estimator instanceof Decorator<S> decorator
                ? decorator.around(change(decorator.method(), change))
                : change.apply(estimator);
    }
}
