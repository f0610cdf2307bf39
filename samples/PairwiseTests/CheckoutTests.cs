using Xunit;

namespace Shop;

public class CheckoutTests
{
    [Theory]
    [MemberData(nameof(Flags.Sample), MemberType = typeof(Flags))]
    public void The_shop_never_pays_for_delivery(string[] flags)
    {
        var checkout = new Checkout(flags);
        Assert.True(checkout.Postage >= 0, $"The postage is {checkout.Postage} with {string.Join(", ", flags)}.");
        Assert.InRange(checkout.Total(goods: 100m), 90m, 130m);
    }
}
