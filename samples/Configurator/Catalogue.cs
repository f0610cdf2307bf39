/// <summary>What the shop offers, in the order of its brochure. The rules between the features are in car.cnf.</summary>
internal static class Catalogue
{
    public static string[] Features { get; } =
    [
        "Saloon", "Estate", "Convertible", "Petrol", "Diesel", "Electric", "Manual", "Automatic",
        "Sunroof", "RoofRails", "RoofBox", "Towbar", "BikeCarrier", "HeatedSeats", "LeatherSeats", "WindDeflector",
        "HeatPump", "FastCharging", "Camera", "Radar", "AdaptiveCruise", "ParkingAssist", "WinterPack",
    ];
}
