// The sample's people go by their flat or their job.
const ENGLISH = {
  manager: 'Building office',
  caretaker: 'Caretaker',
  cleaner: 'Cleaner',
  courier: 'Parcel service',
  plumber: 'Plumber',
  leaver: 'Former tenant, 2B',
  tenant: (flat: string) => `Tenant ${flat}`,
  flat: (flat: string) => `Flat ${flat}`,
  street: 'Street door',
  bikes: 'Bike room',
  roof: 'Roof terrace',
  boiler: 'Boiler room',
  washer: 'Washing machine',
  residents: 'Residents',
  cleaning: 'Cleaning',
  visitor: 'Weekend visitor',
  cash: 'Paid cash',
  party: 'Birthday drinks on the roof',
  transfer: 'Sent by bank transfer',
};

export type Names = typeof ENGLISH;

export const NAMES: Record<'en' | 'zh', Names> = {
  en: ENGLISH,
  zh: {
    manager: '物业办公室',
    caretaker: '值班管家',
    cleaner: '保洁员',
    courier: '快递员',
    plumber: '维修师傅',
    leaver: '2B 前租客',
    tenant: (flat) => `${flat} 租客`,
    flat: (flat) => `${flat} 室`,
    street: '单元门',
    bikes: '车棚',
    roof: '楼顶露台',
    boiler: '锅炉房',
    washer: '洗衣机',
    residents: '住户',
    cleaning: '保洁',
    visitor: '周末访客',
    cash: '现金付款',
    party: '想在楼顶办生日聚会',
    transfer: '已经转账',
  },
};
