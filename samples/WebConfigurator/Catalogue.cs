using static Shop.Bike.Features;

namespace Shop;

internal sealed record Item(string Name, string Label);

internal sealed record Section(string Title, params Item[] Items);

/// <summary>What the page offers. The build generates the names from bike.uvl, so a renamed feature does not compile.</summary>
internal static class Catalogue
{
    public static Section[] Sections { get; } =
    [
        new("Style", new(City, "City"), new(Touring, "Touring"), new(Gravel, "Gravel"), new(Cargo, "Cargo")),
        new("Frame", new(Aluminium, "Aluminium"), new(Steel, "Steel"), new(Carbon, "Carbon")),
        new("Gears", new(SingleSpeed, "Single speed"), new(HubGears, "Hub gears"), new(Derailleur, "Derailleur")),
        new("Drive", new(Chain, "Chain"), new(Belt, "Belt"), new(ChainCase, "Chain case")),
        new("Brakes", new(RimBrakes, "Rim brakes"), new(CableDiscs, "Cable discs"), new(HydraulicDiscs, "Hydraulic discs")),
        new("Lighting", new(Lights, "Lights"), new(Dynamo, "Hub dynamo"), new(UsbPort, "USB port")),
        new("Electric", new(Motor, "Motor"), new(SmallBattery, "Small battery"), new(LargeBattery, "Large battery"),
            new(Display, "Display"), new(Tracker, "Theft tracker")),
        new("Carrying", new(RearRack, "Rear rack"), new(Panniers, "Panniers"), new(ChildSeat, "Child seat"),
            new(FrontBasket, "Front basket"), new(TrailerHitch, "Trailer hitch")),
        new("Comfort", new(Mudguards, "Mudguards"), new(Suspension, "Suspension fork"), new(Kickstand, "Kickstand")),
    ];

    private static HashSet<string> Names { get; } = [.. Sections.SelectMany(section => section.Items).Select(item => item.Name)];

    /// <summary>The library also takes numbers and patterns, which a visitor has no business sending.</summary>
    public static bool Offers(params IEnumerable<string> names) => names.All(Names.Contains);
}
