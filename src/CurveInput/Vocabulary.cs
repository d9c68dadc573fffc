namespace Erm.CurveInput;

/// <summary>The words that names are made of.</summary>
internal static partial class Vocabulary
{
    private static readonly Dictionary<string, Meaning> Meanings = new (Meaning Meaning, string Words)[]
    {
        (Meaning.Quantile, "q qs x xs quantile quantiles quantil quantils cuantil cdf ecdf"),
        (Meaning.Revenue, "r rs y ys rev revs revenue revenues umsatz erlös revenu recette ingreso ingresos receita"),
        (Meaning.Price, "p price prices reserve bid bids wtp willingness valuation valuations ppf icdf"),
        (Meaning.Price, "preis preise prix precio precios prezzo preço prijs"),
        (Meaning.Value, "v val vals value values wert werte valeur valor valore"),
        (Meaning.Sale, "s sf surv survival survivor ccdf tail exceedance complement complementary demand quantity qty"),
        (Meaning.Sale, "sale sales sell selling sold buy buying purchase accept acceptance conversion fbar qbar"),
        (Meaning.Other, "density densities dens pdf pmf hazard virtual phi marginal mr derivative slope gradient"),
        (Meaning.Other, "dr prime log ln logarithm sqrt squared welfare surplus cost frequency freq histogram"),
    }.SelectMany(line => line.Words.Split(' ').Select(word => KeyValuePair.Create(word, line.Meaning)))
        .ToDictionary(StringComparer.OrdinalIgnoreCase);

    private static readonly HashSet<string> Fillers = new(
        "the of at in per column columns col axis grid list expected normalized normalised scaled posted euro dollars"
            .Split(' '),
        StringComparer.OrdinalIgnoreCase);

    /// <summary>F is the distribution function. A small f may be a density, or any function.</summary>
    public static Meaning Of(string word) => word == "F" ? Meaning.Quantile : Meanings.GetValueOrDefault(word);

    /// <summary>Whether a word leaves the meaning of a name as it is.</summary>
    public static bool IsFiller(string word) => Fillers.Contains(word);

    /// <summary>The words of any text, be it prose, snake_case or camelCase.</summary>
    public static IEnumerable<Match> Words(string text) => Word().Each(text);

    /// <summary>Unlike Matches, this does not keep what it has passed.</summary>
    public static IEnumerable<Match> Each(this Regex pattern, string text)
    {
        for (var match = pattern.Match(text); match.Success; match = match.NextMatch())
        {
            yield return match;
        }
    }

    [GeneratedRegex(@"\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})|\p{Lo}+")]
    private static partial Regex Word();
}
