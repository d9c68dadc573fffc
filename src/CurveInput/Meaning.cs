namespace Erm.CurveInput;

/// <summary>What the name of a column says that it holds.</summary>
internal enum Meaning
{
    Unknown,

    /// <summary>What programs call a column that has no name: 0, V1, Var1.</summary>
    Placeholder,

    /// <summary>Labels or numbers of rows.</summary>
    Index,
    Quantile,
    Revenue,
    Price,

    /// <summary>A buyer's value, which is a price; or loosely, any number.</summary>
    Value,

    /// <summary>The probability of a sale, 1 − q.</summary>
    Sale,

    /// <summary>A density, a logarithm, or anything else from which no curve is worked out.</summary>
    Other,
}
