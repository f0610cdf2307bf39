using static Shop.Flags.Features;

namespace Shop;

/// <summary>The code under test. It adds up a bill under some feature flags.</summary>
public sealed class Checkout(IReadOnlyCollection<string> flags)
{
    public decimal Postage
    {
        get
        {
            var postage = Has(Pickup) ? 0m : Has(Express) ? 12m : 5m;
            postage += Has(Abroad) ? 9m : 0m;
#if PLANT_BUG
            return Has(Member) ? postage - 5m : postage;
#else
            return Has(Member) ? Math.Max(0m, postage - 5m) : postage;
#endif
        }
    }

    public decimal Total(decimal goods)
    {
        var discount = Has(Coupon) ? goods / 10 : 0m;
        var extras = (Has(GiftWrap) ? 3m : 0m) + (Has(Insurance) ? 2m : 0m) + (Has(Donation) ? 1m : 0m);
        return goods - discount + extras + Postage;
    }

    private bool Has(string flag) => flags.Contains(flag);
}
