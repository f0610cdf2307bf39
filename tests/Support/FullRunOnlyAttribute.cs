using System.Reflection;
using Xunit.v3;

namespace CnfPrep.Tests.Support;

/// <summary>Marks slow tests, which only a <see cref="FullRun"/> has time for.</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
internal sealed class FullRunOnlyAttribute : BeforeAfterTestAttribute
{
    public override void Before(MethodInfo methodUnderTest, IXunitTest test) =>
        Assert.SkipUnless(FullRun.IsOn, $"This test is slow. It runs with CI=true or {FullRun.Variable}=true.");
}
