/** The direct subtypes of schema.org's types, for the branches that sites use. Medical types and actions are left out. */
const SUBTYPES = {
  Product: 'DietarySupplement Drug IndividualProduct ProductCollection ProductGroup ProductModel SomeProducts Vehicle',
  Vehicle: 'BusOrCoach Car Motorcycle MotorizedBicycle',
  Offer: 'AggregateOffer OfferForLease OfferForPurchase',
  Rating: 'AggregateRating EndorsementRating',
  AggregateRating: 'EmployerAggregateRating',
  ItemList: 'BreadcrumbList HowToSection HowToStep OfferCatalog',
  ListItem: 'HowToDirection HowToItem HowToSection HowToStep HowToTip',
  HowToItem: 'HowToSupply HowToTool',
  PriceSpecification:
    'CompoundPriceSpecification DeliveryChargeSpecification PaymentChargeSpecification UnitPriceSpecification',
  ContactPoint: 'PostalAddress',
  Person: 'Patient',
  Service: 'BroadcastService CableOrSatelliteService FinancialProduct FoodService GovernmentService TaxiService WebAPI',
  FinancialProduct: 'BankAccount CurrencyConversionService InvestmentOrDeposit LoanOrCredit PaymentCard PaymentService',
  LoanOrCredit: 'CreditCard MortgageLoan',
  Event: `BusinessEvent ChildrensEvent ComedyEvent CourseInstance DanceEvent DeliveryEvent EducationEvent EventSeries
    ExhibitionEvent Festival FoodEvent Hackathon LiteraryEvent MusicEvent PublicationEvent SaleEvent ScreeningEvent
    SocialEvent SportsEvent TheaterEvent VisualArtsEvent`,
  PublicationEvent: 'BroadcastEvent OnDemandEvent',

  CreativeWork: `Article Blog Book Chapter Claim Clip Collection Comment Course CreativeWorkSeason CreativeWorkSeries
    DataCatalog Dataset DigitalDocument Drawing Episode Game Guide HowTo LearningResource Legislation Map MediaObject
    Menu MenuSection Message Movie MusicComposition MusicPlaylist MusicRecording Painting Photograph Play Poster
    PublicationIssue PublicationVolume Quotation Review Sculpture ShortStory SoftwareApplication SoftwareSourceCode
    SpecialAnnouncement Thesis VisualArtwork WebContent WebPage WebPageElement WebSite`,
  Article:
    'AdvertiserContentArticle NewsArticle Report SatiricalArticle ScholarlyArticle SocialMediaPosting TechArticle',
  NewsArticle: `AnalysisNewsArticle AskPublicNewsArticle BackgroundNewsArticle OpinionNewsArticle ReportageNewsArticle
    ReviewNewsArticle`,
  ScholarlyArticle: 'MedicalScholarlyArticle',
  SocialMediaPosting: 'BlogPosting DiscussionForumPosting',
  BlogPosting: 'LiveBlogPosting',
  TechArticle: 'APIReference',
  Book: 'Audiobook',
  Comment: 'Answer CorrectionComment Question',
  CreativeWorkSeries: 'BookSeries MovieSeries Periodical PodcastSeries RadioSeries TVSeries VideoGameSeries',
  CreativeWorkSeason: 'PodcastSeason RadioSeason TVSeason',
  Dataset: 'DataFeed',
  Episode: 'PodcastEpisode RadioEpisode TVEpisode',
  Game: 'VideoGame',
  HowTo: 'Recipe',
  LearningResource: 'Course Quiz Syllabus',
  MediaObject: '3DModel AudioObject DataDownload ImageObject MusicVideoObject TextObject VideoObject',
  AudioObject: 'Audiobook',
  MusicPlaylist: 'MusicAlbum MusicRelease',
  Periodical: 'ComicSeries Newspaper',
  Review: 'ClaimReview CriticReview EmployerReview MediaReview Recommendation UserReview',
  CriticReview: 'ReviewNewsArticle',
  SoftwareApplication: 'MobileApplication VideoGame WebApplication',
  WebPage: `AboutPage CheckoutPage CollectionPage ContactPage FAQPage ItemPage MedicalWebPage ProfilePage QAPage
    RealEstateListing SearchResultsPage`,
  CollectionPage: 'MediaGallery',
  MediaGallery: 'ImageGallery VideoGallery',
  WebPageElement: 'SiteNavigationElement Table WPAdBlock WPFooter WPHeader WPSideBar',

  Organization: `Airline Consortium Cooperative Corporation EducationalOrganization GovernmentOrganization LibrarySystem
    LocalBusiness MedicalOrganization NGO NewsMediaOrganization OnlineBusiness PerformingGroup PoliticalParty Project
    ResearchOrganization SportsOrganization WorkersUnion`,
  EducationalOrganization: 'CollegeOrUniversity ElementarySchool HighSchool MiddleSchool Preschool School',
  MedicalOrganization: 'Dentist DiagnosticLab Hospital MedicalClinic Pharmacy Physician VeterinaryCare',
  OnlineBusiness: 'OnlineStore',
  PerformingGroup: 'DanceGroup MusicGroup TheaterGroup',
  SportsOrganization: 'SportsTeam',
  LocalBusiness: `AnimalShelter AutomotiveBusiness ChildCare Dentist DryCleaningOrLaundry EmergencyService
    EmploymentAgency EntertainmentBusiness FinancialService FoodEstablishment GovernmentOffice HealthAndBeautyBusiness
    HomeAndConstructionBusiness InternetCafe LegalService Library LodgingBusiness MedicalBusiness ProfessionalService
    RadioStation RealEstateAgent RecyclingCenter SelfStorage ShoppingCenter SportsActivityLocation Store
    TelevisionStation TouristInformationCenter TravelAgency`,
  AutomotiveBusiness: `AutoBodyShop AutoDealer AutoPartsStore AutoRental AutoRepair AutoWash GasStation MotorcycleDealer
    MotorcycleRepair`,
  EmergencyService: 'FireStation Hospital PoliceStation',
  EntertainmentBusiness: 'AdultEntertainment AmusementPark ArtGallery Casino ComedyClub MovieTheater NightClub',
  FinancialService: 'AccountingService AutomatedTeller BankOrCreditUnion InsuranceAgency',
  FoodEstablishment:
    'Bakery BarOrPub Brewery CafeOrCoffeeShop Distillery FastFoodRestaurant IceCreamShop Restaurant Winery',
  GovernmentOffice: 'PostOffice',
  HealthAndBeautyBusiness: 'BeautySalon DaySpa HairSalon HealthClub NailSalon TattooParlor',
  HomeAndConstructionBusiness: `Electrician GeneralContractor HVACBusiness HousePainter Locksmith MovingCompany Plumber
    RoofingContractor`,
  LegalService: 'Attorney Notary',
  LodgingBusiness: 'BedAndBreakfast Campground Hostel Hotel Motel Resort VacationRental',
  MedicalBusiness: 'Dentist MedicalClinic Optician Pharmacy Physician',
  SportsActivityLocation: `BowlingAlley ExerciseGym GolfCourse HealthClub PublicSwimmingPool SkiResort SportsClub
    StadiumOrArena TennisComplex`,
  Store: `AutoPartsStore BikeStore BookStore ClothingStore ComputerStore ConvenienceStore DepartmentStore
    ElectronicsStore Florist FurnitureStore GardenStore GroceryStore HardwareStore HobbyShop HomeGoodsStore JewelryStore
    LiquorStore MensClothingStore MobilePhoneStore MovieRentalStore MusicStore OfficeEquipmentStore OutletStore PawnShop
    PetStore ShoeStore SportingGoodsStore TireShop ToyStore WholesaleStore`,

  Place: `Accommodation AdministrativeArea CivicStructure Landform LandmarksOrHistoricalBuildings LocalBusiness Residence
    TouristAttraction TouristDestination`,
  Accommodation: 'Apartment CampingPitch House Room Suite',
  House: 'SingleFamilyResidence',
  Room: 'HotelRoom MeetingRoom',
  Residence: 'ApartmentComplex GatedResidenceCommunity',
  AdministrativeArea: 'City Country SchoolDistrict State',
  CivicStructure: `Airport Aquarium Beach Bridge BusStation Campground Cemetery EducationalOrganization EventVenue
    GovernmentBuilding Hospital MovieTheater Museum MusicVenue Park ParkingFacility PerformingArtsTheater PlaceOfWorship
    Playground StadiumOrArena SubwayStation TrainStation Zoo`,
  PlaceOfWorship: 'BuddhistTemple Church HinduTemple Mosque Synagogue',
};

// Sites get the case of a type wrong, and search engines forgive it.
const CHILDREN = new Map(
  Object.entries(SUBTYPES).map(([type, list]) => [type.toLowerCase(), list.toLowerCase().split(/\s+/)]),
);

/** Makes a test of whether a type's name is `ancestor` or that of one of its subtypes. */
export function subtypeTest(ancestor: string): (type: string) => boolean {
  const family = new Set([ancestor.toLowerCase()]);
  if (family.has('thing')) return () => true;
  // A `Set` also visits the members that are added while it is iterated.
  for (const type of family) {
    for (const child of CHILDREN.get(type) ?? []) family.add(child);
  }
  return (type) => family.has(type.toLowerCase());
}
