using SpannerVerify.Constructions;
using SpannerVerify.Designer.Core;

namespace SpannerVerify.Designer;

internal static class BudgetAllocation
{
    public static Design Spend(
        CandidateLinks candidates, Target target, DesignOptions options, Schedule schedule, CancellationToken stop) =>
        throw new InputException("a budget is being rebuilt");
}
