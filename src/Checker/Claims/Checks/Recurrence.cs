namespace SpannerVerify.Checker.Claims.Checks;

/// <summary>
/// Variables that change step by step. Z3 reasons about these very terms in an <see cref="InductionCheck"/>, and
/// another check runs them on numbers beside the library's code, which ties the two together.
/// </summary>
/// <param name="variables">
/// Each with its first value, and its next in terms of the present state and the step's inputs.
/// </param>
internal sealed class Recurrence(params (Term Variable, Term First, Term Next)[] variables)
{
    public IEnumerable<string> Names =>
        variables.SelectMany(part => part.Variable.Variables.Union(part.First.Variables).Union(part.Next.Variables));

    /// <summary>A condition on the first state, in SMT-LIB.</summary>
    public string AtFirst(Inequality condition) => Substitute(condition, variables.Select(part => part.First));

    /// <summary>A condition on the state after one step, in SMT-LIB.</summary>
    public string AtNext(Inequality condition) => Substitute(condition, variables.Select(part => part.Next));

    /// <summary>The first state, together with the constants.</summary>
    public Dictionary<Term, Rational> Start(params (Term Variable, Rational Value)[] constants)
    {
        var state = constants.ToDictionary();
        foreach (var (variable, first, _) in variables)
            state[variable] = first.Evaluate(state);
        return state;
    }

    /// <summary>Moves a state on by one step.</summary>
    public void Step(Dictionary<Term, Rational> state, params ReadOnlySpan<(Term Variable, Rational Value)> inputs)
    {
        foreach (var (variable, value) in inputs)
            state[variable] = value;
        var next = Array.ConvertAll(variables, part => part.Next.Evaluate(state));
        for (int i = 0; i < next.Length; i++)
            state[variables[i].Variable] = next[i];
    }

    private string Substitute(Inequality condition, IEnumerable<Term> values)
    {
        var bindings = variables.Zip(values, (part, value) => $"({part.Variable.Smt} {value.Smt})");
        return $"(let ({string.Concat(bindings)}) {condition.Smt})";
    }
}
