using System.Collections.Immutable;
using System.Globalization;
using System.Numerics;

namespace SpannerVerify.Checker;

/// <summary>
/// An expression over the reals, for a <see cref="RealCheck"/>. C# divides two whole numbers first, so write 1/4 as a
/// <see cref="Rational"/>.
/// </summary>
public sealed class Term
{
    private const int Sum = 0;
    private const int Product = 1;
    private const int Atom = 2;

    private readonly string text;
    private readonly int rank;
    private readonly Func<Dictionary<Term, Rational>, Rational>? evaluate;

    /// <summary>A variable.</summary>
    /// <exception cref="InputException">The name is not made of letters.</exception>
    public Term(string name)
        : this(name, Symbol(name), Atom, [name], evaluate: null)
    {
        if (name.Length == 0 || !name.All(char.IsLetter))
            throw new InputException($"the name of a variable must be letters, but is '{name}'");
    }

    private Term(
        string text,
        string smt,
        int rank,
        ImmutableSortedSet<string> variables,
        Func<Dictionary<Term, Rational>, Rational>? evaluate) =>
        (this.text, Smt, this.rank, Variables, this.evaluate) = (text, smt, rank, variables, evaluate);

    internal string Smt { get; }

    internal ImmutableSortedSet<string> Variables { get; }

    /// <summary>A whole number.</summary>
    public static implicit operator Term(int value) => (Rational)value;

    /// <summary>A fraction.</summary>
    public static implicit operator Term(Rational value) => new(
        value.ToString(),
        string.Create(
            CultureInfo.InvariantCulture,
            $"(/ ({(value < 0 ? '-' : '+')} 0.0 {BigInteger.Abs(value.Numerator)}.0) {value.Denominator}.0)"),
        value < 0 ? Sum : value.Denominator.IsOne ? Atom : Product,
        [],
        _ => value);

    /// <summary>The sum.</summary>
    public static Term operator +(Term left, Term right) => Join(left, " + ", right, Sum, Sum, (a, b) => a + b);

    /// <summary>The difference.</summary>
    public static Term operator -(Term left, Term right) => Join(left, " - ", right, Sum, Product, (a, b) => a - b);

    /// <summary>The product.</summary>
    public static Term operator *(Term left, Term right) => Join(left, "*", right, Product, Product, (a, b) => a * b);

    /// <summary>The quotient. Where the divisor can be 0, the value is unknown and a check fails.</summary>
    public static Term operator /(Term left, Term right) => Join(left, "/", right, Product, Atom, (a, b) => a / b);

    /// <summary>A condition.</summary>
    public static Inequality operator <=(Term left, Term right) => new(left, right, isStrict: false);

    /// <summary>A condition.</summary>
    public static Inequality operator >=(Term left, Term right) => right <= left;

    /// <summary>A condition.</summary>
    public static Inequality operator <(Term left, Term right) => new(left, right, isStrict: true);

    /// <summary>A condition.</summary>
    public static Inequality operator >(Term left, Term right) => right < left;

    /// <inheritdoc/>
    public override string ToString() => text;

    // Z3 never sees the caller's own letters.
    internal static string Symbol(string name) => $"v{Convert.ToHexString(System.Text.Encoding.UTF8.GetBytes(name))}";

    /// <summary>One of two terms, by a condition.</summary>
    internal static Term If(Inequality condition, Term then, Term otherwise) => new(
        $"(if {condition} then {then} else {otherwise})",
        $"(ite {condition.Smt} {then.Smt} {otherwise.Smt})",
        Atom,
        condition.Variables.Union(then.Variables).Union(otherwise.Variables),
        values => (condition.Holds(values) ? then : otherwise).Evaluate(values));

    /// <summary>The exact value, given that of each variable.</summary>
    internal Rational Evaluate(Dictionary<Term, Rational> values) => evaluate is null ? values[this] : evaluate(values);

    private static Term Join(
        Term left,
        string sign,
        Term right,
        int rank,
        int rightRank,
        Func<Rational, Rational, Rational> operation) => new(
        $"{left.Within(rank)}{sign}{right.Within(rightRank)}",
        $"({sign.Trim()} {left.Smt} {right.Smt})",
        rank,
        left.Variables.Union(right.Variables),
        values => operation(left.Evaluate(values), right.Evaluate(values)));

    private string Within(int least) => rank >= least ? text : $"({text})";
}

/// <summary>One <see cref="Term"/> below another.</summary>
public sealed class Inequality
{
    private readonly bool isStrict;

    internal Inequality(Term small, Term large, bool isStrict) =>
        (Small, Large, this.isStrict) = (small, large, isStrict);

    internal Term Small { get; }

    internal Term Large { get; }

    internal ImmutableSortedSet<string> Variables => Small.Variables.Union(Large.Variables);

    internal string Smt => $"({(isStrict ? "<" : "<=")} {Small.Smt} {Large.Smt})";

    /// <inheritdoc/>
    public override string ToString() => $"{Small} {(isStrict ? "<" : "≤")} {Large}";

    internal bool Holds(Dictionary<Term, Rational> values) => isStrict
        ? Small.Evaluate(values) < Large.Evaluate(values)
        : Small.Evaluate(values) <= Large.Evaluate(values);
}
