namespace SpannerVerify.Designer.Covering;

/// <summary>A derivation of the empty clause. Only the clauses that lead to it are written.</summary>
/// <param name="counter">Counts the links.</param>
/// <param name="limits">The clauses that rule out all the links, all but one, and so on.</param>
/// <param name="contradiction">The empty clause.</param>
internal sealed class ClauseProof(Totalizer counter, List<Clause> limits, Clause contradiction)
    : CoverProof(counter.AtLeast.Length + 1 - limits.Count)
{
    private const int Rule = 1;

    private List<Clause>? used;

    private List<Clause> Used => used ??= PremisesFirst();

    public override int[] UsedCuts() => [.. Used.Select(clause => clause.Cut).Where(cut => cut >= 0)];

    public override void Write(Action<long> write, int[] cuts)
    {
        var ofCut = Used.Where(clause => clause.Cut >= 0).ToDictionary(clause => clause.Cut);
        var learned = Used.FindAll(clause => clause.Premises is not null);
        Clause[] given = [.. cuts.Select(cut => ofCut[cut]), .. counter.Clauses, .. Enumerable.Reverse(limits)];
        foreach (var (number, clause) in given.Concat(learned).Index())
            clause.Number = number;
        write(Rule);
        counter.Shape.ForEach(node => write(node));
        foreach (var clause in learned)
        {
            write(clause.Literals.Length);
            foreach (int literal in clause.Literals)
                write(literal);
            foreach (var premise in clause.Premises!)
                write(premise.Number);
        }
    }

    // The chain of premises is too long for recursion.
    private List<Clause> PremisesFirst()
    {
        List<Clause> ordered = [];
        for (var path = new Stack<(Clause, int)>([(contradiction, 0)]); path.TryPop(out var top);)
        {
            var (clause, next) = top;
            var premises = clause.Premises ?? [];
            while (next < premises.Length && premises[next].Number >= 0)
                next++;
            if (next < premises.Length)
            {
                path.Push((clause, next));
                path.Push((premises[next], 0));
                continue;
            }

            clause.Number = ordered.Count;
            ordered.Add(clause);
        }

        return ordered;
    }
}
